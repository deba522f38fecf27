# A thin front for CMake. `make help` lists the targets.

STARTS ?= 100
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
PREFIX ?= /usr/local
CMAKE_FLAGS ?=
BENCH ?=
OPTIMA ?=
STUDIES ?=
LAUNCH ?=

ifneq ($(wildcard ../shared/data/.),)
export WEBER_DATA ?= $(abspath ../shared/data)
endif

# $(call build,FOLDER,TARGETS,FLAGS,ENVIRONMENT)
define build
	@$(4) cmake -S . -B $(1) -G Ninja --log-level=WARNING $(3) $(CMAKE_FLAGS)
	@cmake --build $(1) --parallel $(JOBS) --target $(2)
endef

# Tests run side by side, where a thread that spins while it waits takes the core of another.
CTEST = OMP_WAIT_POLICY=passive OPENBLAS_NUM_THREADS=1 ctest --parallel $(JOBS) --no-tests=error

# This machine's vector target alone, in two batches, and with the compiler that the other builds do not try.
SANITIZE = -DWEBER_SANITIZE=ON -DWEBER_BATCH_SIZE=60 '-DCMAKE_CXX_FLAGS=-march=native -DHWY_COMPILE_ONLY_STATIC'

# $(call bench_with_peers,SUITE,PACKAGES FROM PYPI)
define bench_with_peers
	@/usr/bin/python3 -m venv build/peers/$(1)
	@build/peers/$(1)/bin/pip install --quiet --upgrade $(2)
	@build/peers/$(1)/bin/python -Bu benchmarks/$(1).py build/bin/weber $(wordlist 2,99,$(BENCH))
endef

.PHONY: all originals tsplib reproduce studies optima figures test check test-python sanitize lint bench datasets install package wheel clean help
.NOTPARALLEL:

all: ## Build every executable into build/bin/
	@scripts/install-packages build
	$(call build,build,all)

# It asks before the build, so that nobody has to wait for the question.
originals:
	@scripts/install-packages build
	@datasets/offer.sh

tsplib:
	@scripts/install-packages build
	@datasets/offer.sh datasets/external p654.tsp u1060.tsp pcb3038.tsp

reproduce: originals all ## Run the paper's experiments and write the report; STARTS=5 is a quick look
	@build/bin/weber reproduce --starts $(STARTS) --results results/out --figures plots/out

studies: tsplib all ## Run the studies beyond the paper; STUDIES=scale picks one, and LAUNCH="mpirun -n 8" shares the runs
	@$(LAUNCH) build/bin/weber studies $(STUDIES)

optima: tsplib all ## Prove and check the classic rows of results/optima.csv; OPTIMA=all adds the larger ones
	@scripts/install-packages scripts
	@/usr/bin/python3 -B scripts/prove_optima.py $(OPTIMA)

figures: all ## Redraw the figures, tables and report from the stored results
	@build/bin/weber report results/out/*.h5 --out plots/out

test: ## Build and run the tests
	@scripts/install-packages build test
	$(call build,build,all tests)
	@$(CTEST) --test-dir build --verbose

check: ## Check a change in a few minutes: the quick linters, and all but the slow tests; needs PyPI
	@scripts/install-packages build test
	@scripts/lint
	$(call build,build,all tests)
	@$(CTEST) --test-dir build --output-on-failure --label-exclude slow

# pip would call the compiler by another name than CMake does, and so miss the core in ccache.
test-python: ## Install the Python package in build/python/venv, and run its tests; needs PyPI
	@scripts/install-packages build
	$(call build,build,weber)
	@scripts/python-env
	@CXX=$${CXX:-c++} CMAKE_ARGS="$(CMAKE_FLAGS)" CMAKE_BUILD_PARALLEL_LEVEL=$(JOBS) build/python/venv/bin/pip install \
	  --disable-pip-version-check --no-build-isolation --no-deps --config-settings=build-dir=build/python/cmake .
	@PYTHONPYCACHEPREFIX=$(CURDIR)/build/python/bytecode build/python/venv/bin/python -m pytest -p no:cacheprovider -ra \
	  tests/python tests/released/python_test.py

sanitize: ## Build with clang, and run all but the slow tests under ASan and UBSan
	@scripts/install-packages build test clang
	$(call build,build/sanitize,all tests,$(SANITIZE),CC=clang CXX=clang++)
	@ASAN_OPTIONS=handle_sigill=1:malloc_context_size=2:quarantine_size_mb=32 \
	  LSAN_OPTIONS=suppressions=$(CURDIR)/tests/leaks.supp:print_suppressions=0 \
	  $(CTEST) --test-dir build/sanitize --output-on-failure --label-exclude slow

lint: ## Check the format and the layers, and run ruff, mypy and clang-tidy; needs PyPI
	@scripts/lint
	@scripts/tidy

bench: ## Measure speed against baselines; BENCH=speed, wide, plans, tables, service, python, growth, quality or proof picks one suite
	@scripts/install-packages build test bench
	$(call build,build,all weber-bench)
ifeq ($(filter wide plans tables service python,$(firstword $(BENCH))),)
	@build/bin/weber-bench $(or $(BENCH),speed)
endif
ifeq ($(or $(firstword $(BENCH)),wide),wide)
	$(call bench_with_peers,wide,scikit-learn faiss-cpu)
endif
ifeq ($(firstword $(BENCH)),plans)
	$(call bench_with_peers,plans,k-means-constrained spopt 'pulp<4')
endif
ifeq ($(firstword $(BENCH)),tables)
	$(call bench_with_peers,tables,highspy kmedoids scikit-learn)
endif
ifeq ($(firstword $(BENCH)),service)
	$(call bench_with_peers,service,spopt 'pulp<4' highspy)
endif
ifeq ($(firstword $(BENCH)),python)
	$(call bench_with_peers,python,. pandas)
endif

datasets: ## Download the third-party data files into datasets/external/
	@datasets/download.sh

install: all ## Install under PREFIX (default /usr/local)
	@cmake --install build --prefix "$(PREFIX)"

package: all ## Build a .deb in build/
	@scripts/install-packages package
	@cd build && cpack -G DEB

wheel: ## Build a self-contained Python wheel in build/wheel/; needs PyPI
	@scripts/build-wheel

clean: ## Remove the build; results and figures stay
	rm -rf build

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z]+:.*## / { printf "  make %-12s %s\n", $$1, $$2 }' Makefile

# A thin front for CMake. `make help` lists the targets.

STARTS ?= 100
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
PREFIX ?= /usr/local
CMAKE_FLAGS ?=
BENCH ?=

ifneq ($(wildcard ../shared/data/.),)
export WEBER_DATA ?= $(abspath ../shared/data)
endif

# $(call build,FOLDER,TARGETS,FLAGS)
define build
	@cmake -S . -B $(1) -G Ninja --log-level=WARNING $(3) $(CMAKE_FLAGS)
	@cmake --build $(1) --parallel $(JOBS) --target $(2)
endef

# $(call bench_with_peers,SUITE,PACKAGES FROM PYPI)
define bench_with_peers
	@/usr/bin/python3 -m venv build/peers/$(1)
	@build/peers/$(1)/bin/pip install --quiet --upgrade $(2)
	@build/peers/$(1)/bin/python -Bu benchmarks/$(1).py build/bin/weber $(wordlist 2,99,$(BENCH))
endef

.PHONY: all originals reproduce figures test test-python sanitize lint bench datasets install package wheel clean help
.NOTPARALLEL:

all: ## Build every executable into build/bin/
	@scripts/install-packages build
	$(call build,build,all)

# It asks before the build, so that nobody has to wait for the question.
originals:
	@scripts/install-packages build
	@datasets/offer.sh

reproduce: originals all ## Run the paper's experiments and write the report; STARTS=5 is a quick look
	@build/bin/weber reproduce --starts $(STARTS) --results results/out --figures plots/out

figures: all ## Redraw the figures, tables and report from the stored results
	@build/bin/weber report results/out/*.h5 --out plots/out

test: ## Build and run the tests
	@scripts/install-packages build test
	$(call build,build,all tests)
	@ctest --test-dir build --parallel $(JOBS) --verbose --no-tests=error

test-python: ## Install the Python package in build/python/venv, and run its tests; needs PyPI
	@scripts/install-packages build
	$(call build,build,weber)
	@scripts/python-env
	@CMAKE_ARGS="$(CMAKE_FLAGS)" CMAKE_BUILD_PARALLEL_LEVEL=$(JOBS) build/python/venv/bin/pip install \
	  --disable-pip-version-check --no-build-isolation --no-deps --config-settings=build-dir=build/python/cmake .
	@build/python/venv/bin/python -B -m pytest -p no:cacheprovider -ra tests/python

sanitize: ## Run the tests under ASan and UBSan
	@scripts/install-packages build test
	$(call build,build/sanitize,all tests,-DWEBER_SANITIZE=ON)
	@ctest --test-dir build/sanitize --parallel $(JOBS) --output-on-failure --no-tests=error

lint: ## Check the format, and run clang-tidy, ruff and mypy
	@scripts/install-packages build test lint
	@scripts/lint

bench: ## Measure speed against baselines; BENCH=speed, wide, plans, python, growth, quality or proof picks one suite
	@scripts/install-packages build test bench
	$(call build,build,all weber-bench)
ifeq ($(filter wide plans python,$(firstword $(BENCH))),)
	@build/bin/weber-bench $(or $(BENCH),speed)
endif
ifeq ($(or $(firstword $(BENCH)),wide),wide)
	$(call bench_with_peers,wide,scikit-learn faiss-cpu)
endif
ifeq ($(firstword $(BENCH)),plans)
	$(call bench_with_peers,plans,k-means-constrained spopt 'pulp<4')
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

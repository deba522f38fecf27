"""Times one peer for weber-bench: peers.py PEER INPUT K OUTPUT.

Prints the seconds that the peer's own call took, and writes its centers to OUTPUT. Matrices are in
Armadillo's binary format. Exits with 3 when the peer is not installed.
"""

import sys
import time
from typing import Any, Callable


def read_matrix(path: str) -> Any:
    import numpy

    with open(path, "rb") as file:
        file.readline()
        rows, columns = map(int, file.readline().split())
        return numpy.ascontiguousarray(numpy.frombuffer(file.read()).reshape(columns, rows).T)


def write_matrix(path: str, matrix: Any) -> None:
    with open(path, "wb") as file:
        file.write(b"ARMA_MAT_BIN_FN008\n%d %d\n" % matrix.shape + matrix.T.tobytes())


def kmeans(path: str, k: int) -> Callable[[], Any]:
    from sklearn.cluster import KMeans

    points = read_matrix(path)
    return lambda: KMeans(k, n_init=1, random_state=1).fit(points).cluster_centers_


def kmedians(path: str, k: int) -> Callable[[], Any]:
    import numpy
    from pyclustering.cluster.kmedians import kmedians as solver
    from pyclustering.utils.metric import distance_metric, type_metric

    points = read_matrix(path)
    generator = numpy.random.default_rng(1)

    def one_start() -> Any:
        start = points[generator.choice(len(points), k, replace=False)]
        result = solver(points, start, metric=distance_metric(type_metric.MANHATTAN)).process()
        return numpy.array(result.get_medians(), dtype=float)

    def cost(centers: Any) -> float:
        return float(numpy.abs(points[:, None] - centers).sum(axis=2).min(axis=1).sum())

    return lambda: min((one_start() for _ in range(10)), key=cost)


def read_csv(path: str, _: int) -> Callable[[], Any]:
    import pandas

    return lambda: pandas.read_csv(path).head(1).select_dtypes("number").to_numpy(dtype=float)


def main() -> int:
    peer, source, k, output = sys.argv[1:]
    try:
        run = {"kmeans": kmeans, "kmedians": kmedians, "read_csv": read_csv}[peer](source, int(k))
    except ImportError:
        return 3
    start = time.perf_counter()
    result = run()
    seconds = time.perf_counter() - start
    write_matrix(output, result)
    print("\nseconds", seconds)
    return 0


if __name__ == "__main__":
    sys.exit(main())

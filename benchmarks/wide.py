"""weber against scikit-learn's KMeans and faiss's k-means in high dimension: wide.py WEBER [CASE...].

All centers are scored by the Weber objective. weber's time is that of the whole command, from a .npy file.
The peers' times are those of their fit alone.
"""
import gzip
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Optional

import faiss
import numpy
import sklearn
from command import run_weber, timed
from sklearn.cluster import KMeans
from sklearn.metrics import pairwise_distances_argmin_min

FASHION = Path("/usr/share/datasets/fashion-mnist/train-images-idx3-ubyte.gz")


@dataclass
class Data:
    points: Any
    planted_cost: Optional[float] = None


def cost_of(points: Any, centers: Any) -> float:
    return float(pairwise_distances_argmin_min(points, centers.astype(float))[1].sum())


def clouds(m: int, n: int, k: int, scale: float, unequal: bool = False, unit: bool = False) -> Data:
    """Unit normal noise around k normal means of this scale. Unequal sizes fall as 1, 1/2, 1/3, ..."""
    generator = numpy.random.default_rng(1)
    shares = 1 / numpy.arange(1, k + 1) if unequal else numpy.ones(k)
    labels = generator.choice(k, m, p=shares / shares.sum())
    points = scale * generator.normal(size=(k, n))[labels] + generator.normal(size=(m, n))
    if unit:
        points /= numpy.linalg.norm(points, axis=1)[:, None]
    means = numpy.array([points[labels == label].mean(axis=0) for label in numpy.unique(labels)])
    return Data(points, cost_of(points, means) if scale > 0 else None)


def fashion() -> Data:
    pixels = numpy.frombuffer(gzip.decompress(FASHION.read_bytes()), numpy.uint8, offset=16)
    return Data(pixels.reshape(-1, 784).astype(float))


CASES: dict[str, tuple[Callable[[], Data], int]] = {
    "clouds-768": (lambda: clouds(20_000, 768, 100, 0.5), 100),
    "clouds-128": (lambda: clouds(200_000, 128, 1000, 0.7), 1000),
    "fashion-10": (fashion, 10),
    "fashion-256": (fashion, 256),
    "unequal": (lambda: clouds(20_000, 768, 100, 0.5, unequal=True), 100),
    "unit-rows": (lambda: clouds(30_000, 384, 200, 0.6, unit=True), 200),
    "noise-768": (lambda: clouds(20_000, 768, 1, 0), 100),
    "noise-64": (lambda: clouds(100_000, 64, 1, 0), 50),
    "few-easy": (lambda: clouds(50_000, 256, 3, 3), 3),
}


def compete(weber: str, name: str, data: Data, k: int) -> None:
    points = data.points
    singles = points.astype(numpy.float32)
    kmeans, kmeans_seconds = timed(lambda: KMeans(k, n_init=1, random_state=1).fit(points))
    trainer = faiss.Kmeans(points.shape[1], k)
    _, faiss_seconds = timed(lambda: trainer.train(singles))
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "points.npy")
        numpy.save(file, points)
        ours = run_weber(weber, file, k)
        hurried = run_weber(weber, file, k, "--time-limit", str(faiss_seconds))

    def against(cost: float, own: float = ours["cost"]) -> str:
        return f"our cost {100 * (own / cost - 1):+.3f}%"

    faiss_cost = cost_of(points, trainer.centroids)
    print(f"\n{name}: {points.shape[0]:,} x {points.shape[1]}, k = {k}")
    print(f"  weber    {ours['whole']:6.2f} s  cost {ours['cost']:.9g}, {ours['verdict']}, "
          f"{ours['bytes'] / 1e6:.0f} MB for {points.nbytes / 1e6:.0f} MB of data")
    print(f"  KMeans   {kmeans_seconds:6.2f} s  {against(cost_of(points, kmeans.cluster_centers_))}, "
          f"in {ours['whole'] / kmeans_seconds:.2f} of its time")
    print(f"  faiss    {faiss_seconds:6.2f} s  {against(faiss_cost)}; with its time as our limit, "
          f"{against(faiss_cost, hurried['cost'])} in {hurried['seconds']:.2f} s")
    if data.planted_cost is not None:
        print(f"  planted            {against(data.planted_cost)}")
    sys.stdout.flush()


def main() -> None:
    weber, *names = sys.argv[1:]
    if unknown := set(names) - set(CASES):
        sys.exit(f"unknown case {unknown.pop()}; the cases are {', '.join(CASES)}")
    print(f"\nHigh dimension, against scikit-learn {sklearn.__version__} and faiss {faiss.__version__}")
    for name in names or CASES:
        make, k = CASES[name]
        if make is fashion and not FASHION.exists():
            print(f"\n{name}: skipped, as Debian's dataset-fashion-mnist is not installed")
        else:
            compete(weber, name, make(), k)


if __name__ == "__main__":
    main()

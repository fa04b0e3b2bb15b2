"""Prints the tables of docs/results.md from the folder that scripts/study filled."""

import json
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from statistics import fmean
from typing import Any

import h5py
import numpy as np

LABELS = {
    "shadow_map": "Shadow map",
    "pcf": "PCF",
    "msm3": "MSM-3",
    "msm9": "MSM-9",
    "pcss": "PCSS",
    "svgf": "5 spp + SVGF",
    "network": "Network",
}
SHADOWS = {"hard": "size 0", "soft": "sizes 1-4"}

# The paper's MSE for its network and for the baseline, in its figure on unseen objects.
PAPER = [
    ("hard", "msm3", 0.095, 0.110),
    ("soft", "msm9", 0.097, 0.156),
    ("soft", "pcss", 0.097, 0.112),
    ("soft", "svgf", 0.097, 0.126),
]
VALID = 1


def result(study: Path, name: str) -> Any:
    return json.loads((study / "results" / f"{name}.json").read_text(encoding="utf-8"))


def mean(evaluation: Any, method: str, metric: str, shadows: str) -> float:
    scores = evaluation["methods"][method]
    return fmean(score[metric] for score in scores if (score["size"] == 0) == (shadows == "hard"))


def table(title: str, head: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    print(f"## {title}\n")
    print("| " + " | ".join(head) + " |")
    print("|---" * len(head) + "|")
    for row in rows:
        print("| " + " | ".join(row) + " |")
    print()


def shares(study: Path) -> None:
    unseen, sponza = (result(study, name)["network_shares"] for name in ("unseen", "sponza"))
    rows = []
    for shadows, baseline, network_mse, baseline_mse in PAPER:
        paper, ours = round(network_mse / baseline_mse, 2), unseen[shadows][baseline]
        verdict = "met" if ours <= paper else "**missed**"
        rows.append([
            SHADOWS[shadows], LABELS[baseline], f"{paper:.2f}", f"{ours:.2f}, {verdict}",
            f"{sponza[shadows][baseline]:.2f}",
        ])
    table("The network's MSE as a share of each baseline's", ["Shadows", "Baseline", "Paper", "Unseen", "Sponza"], rows)


def errors(study: Path, scene: str) -> None:
    evaluation = result(study, scene)
    columns = [(metric, shadows) for metric in ("mse", "ssim") for shadows in SHADOWS]
    table(
        f"Errors on {scene}",
        ["Method"] + [f"{metric.upper()}, {SHADOWS[shadows]}" for metric, shadows in columns],
        ([label] + [f"{mean(evaluation, method, *column):.4f}" for column in columns]
         for method, label in LABELS.items()),
    )


def stability(study: Path) -> None:
    final, control = result(study, "unseen"), result(study, "control")
    rows = []
    for label, evaluation, method in [
        ("Without the perturbation loss", control, "network"),
        ("With it (bundled)", final, "network"),
        ("Without it, then TAA", control, "network_taa"),
        ("Ray-traced", final, "reference"),
    ]:
        row = [label]
        for shadows in SHADOWS:
            instability = mean(evaluation, method, "instability", shadows)
            change = instability / mean(control, "network", "instability", shadows) - 1
            row.append(f"{instability:.4f} ({change:+.0%})")
        rows.append(row + [f"{mean(evaluation, method, 'mse', shadows):.4f}" for shadows in SHADOWS])
    head = [f"{metric}, {shadows}" for metric in ("E", "MSE") for shadows in SHADOWS.values()]
    table("Temporal instability", ["Network"] + head, rows)


def only_frame(folder: Path, dataset: str) -> Any:
    (path,) = folder.rglob("*.h5")
    with h5py.File(path, "r") as shard:
        (frame,) = shard["frames"].values()
        return frame[dataset][()]


def softness(study: Path) -> None:
    """Softness is the mean of 4 v (1 - v): 0 for an image of black and white, 1 for one of middle grey."""
    valid = only_frame(study / "test/sizes", "mask")[0] == VALID
    scores = result(study, "sizes")["methods"]["network"]
    rows = []
    for label, folder, dataset in [("ray-traced", "test/sizes", "targets"), ("network", "predictions", "predictions")]:
        images = only_frame(study / folder, dataset)[:, valid]
        rows.append([f"Softness, {label}"] + [f"{np.mean(4 * image * (1 - image)):.3f}" for image in images])
    rows.append(["MSE"] + [f"{score['mse']:.4f}" for score in scores])
    table("Softness", ["Size"] + [f"{score['size']:g}" for score in scores], rows)


def depth(study: Path) -> None:
    rows = []
    for name in ("narrow", "wide"):
        penumbra = result(study, name)
        errors_by_depth = [mean(result(study, f"{name}-{levels}"), "network", "mse", "soft") for levels in (3, 5)]
        rows.append([f"{penumbra['p95']:.0f}", str(penumbra["recommended_levels"])]
                    + [f"{error:.5f}" for error in errors_by_depth])
    table("Depth", ["Penumbra in pixels", "Levels that `penumbra` asks for", "MSE, 3 levels", "MSE, 5 levels"], rows)


def sensitivity(study: Path) -> None:
    channels = result(study, "sensitivity")["channels"]
    table(
        "Sensitivity",
        ["Input"] + [f"`{channel['feature']}`" for channel in channels],
        [["Relative sensitivity"] + [f"{channel['relative']:.1%}" for channel in channels]],
    )


def main(study: Path) -> None:
    shares(study)
    errors(study, "unseen")
    errors(study, "sponza")
    stability(study)
    softness(study)
    depth(study)
    sensitivity(study)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit("Usage: study_summary.py OUT, the folder that scripts/study filled")
    main(Path(sys.argv[1]))

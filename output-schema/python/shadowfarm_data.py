"""A PyTorch Dataset of random crops from shadowfarm's shards. Needs torch, h5py and numpy; copy it into your project.

    crops = ShadowCrops("dataset", crop=128, split="train")
    for epoch in range(epochs):
        crops.set_epoch(epoch)
        for batch in DataLoader(crops, batch_size=8, shuffle=True, num_workers=4):
            loss = ((network(batch["features"][:, 0]) - batch["target"]).abs() * batch["valid"][:, 0]).mean()
"""
from __future__ import annotations

import json
import os
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import h5py
import numpy as np
import torch
from torch.utils.data import Dataset

__all__ = ["ShadowCrops", "ShardError"]

_FORMAT_VERSION = 1
_EMITTER_COSINE = 2  # the channel of c_e
_VALID = 1  # the mask's value for a surface inside the shadow map


class ShardError(Exception):
    """A shard is damaged, of a newer version, or does not go with the others. The message names it."""


@dataclass(frozen=True)
class _Frame:
    path: Path
    number: int
    sizes: tuple[float, ...]
    views: int
    height: int
    width: int


class ShadowCrops(Dataset[dict[str, torch.Tensor]]):
    """Crops of the frames in a folder of shards, or in one shard, each at one of its emitter sizes.

    An item holds
        features  float32 [V, 4, crop, crop]  the network's input, with the size added to c_e; view 0 is as authored
        target    float32 [1, crop, crop]     view 0's visibility at that size
        valid     bool    [V, 1, crop, crop]  where a view shows a surface inside the shadow map
        size, frame, x, y                     the emitter size, the frame's number and the crop's top left corner

    An item depends on the seed, the epoch and its index alone, so any number of workers yields the same ones.

    zlib checks every chunk that a crop touches. With verify=True each frame's crc32 is checked too, once, up front.
    """

    def __init__(
        self,
        root: str | os.PathLike[str],
        crop: int = 128,
        *,
        crops_per_frame: int = 16,
        split: str | None = None,
        seed: int = 0,
        verify: bool = False,
    ) -> None:
        if crop < 1 or crops_per_frame < 1 or seed < 0:
            raise ValueError("crop and crops_per_frame must be at least 1, and seed at least 0")
        self._frames = [frame for path in _find_shards(Path(root)) for frame in _list_frames(path, split, verify)]
        if not self._frames:
            raise ShardError(f"{root} holds no training frames" + ("" if split is None else f" of the split '{split}'"))
        first = self._frames[0]
        for frame in self._frames:
            if crop > min(frame.height, frame.width):
                raise ShardError(f"{frame.path} has {frame.width}x{frame.height} pixels, too few for a crop of {crop}")
            if frame.views != first.views:
                raise ShardError(f"{frame.path} has {frame.views} views, but {first.path} has {first.views}")
        self._crop = crop
        self._crops_per_frame = crops_per_frame
        self._seed = seed
        # In shared memory, so that persistent workers see a new epoch.
        epoch: Any = torch.zeros((), dtype=torch.int64)
        self._epoch: torch.Tensor = epoch.share_memory_()

    def set_epoch(self, epoch: int) -> None:
        """Chooses other crops and sizes. Call it before each pass."""
        self._epoch.fill_(epoch)

    def __len__(self) -> int:
        return len(self._frames) * self._crops_per_frame

    def __getitem__(self, index: int) -> dict[str, torch.Tensor]:
        index = range(len(self))[index]
        frame = self._frames[index // self._crops_per_frame]
        random = np.random.default_rng([self._seed, int(self._epoch), index])
        x = int(random.integers(frame.width - self._crop + 1))
        y = int(random.integers(frame.height - self._crop + 1))
        size = int(random.integers(len(frame.sizes)))
        rows, columns = slice(y, y + self._crop), slice(x, x + self._crop)
        # No file stays open between items: a handle must not cross a fork, and a set can have many thousands.
        with _open(frame.path) as shard:
            group = shard[f"frames/{frame.number:06d}"]
            features = group["features"][:, :, rows, columns]
            target = group["targets"][size, rows, columns]
            mask = group["mask"][:, rows, columns]
        features[:, _EMITTER_COSINE] += frame.sizes[size]
        return {
            "features": torch.from_numpy(features),
            "target": torch.from_numpy(target[None]),
            "valid": torch.from_numpy(mask[:, None] == _VALID),
            "size": torch.tensor(frame.sizes[size]),
            "frame": torch.tensor(frame.number),
            "x": torch.tensor(x),
            "y": torch.tensor(y),
        }


def _find_shards(root: Path) -> list[Path]:
    """Every *.h5 below root, through links, passing over names that start with a dot."""
    if root.is_file():
        return [root]

    def refuse(error: OSError) -> None:
        raise ShardError(f"Cannot list {error.filename}: {error.strerror}") from error

    found = []
    seen = set()
    for folder, subfolders, files in os.walk(root, onerror=refuse, followlinks=True):
        real = os.path.realpath(folder)
        if real in seen:
            subfolders.clear()
            continue
        seen.add(real)
        subfolders[:] = sorted(name for name in subfolders if not name.startswith("."))
        found += [Path(folder, name) for name in files if name.endswith(".h5") and not name.startswith(".")]
    return sorted(found)


@contextmanager
def _open(path: Path) -> Iterator[Any]:
    try:
        # Through a file object HDF5 takes no lock, which cluster file systems may lack.
        with path.open("rb") as file, h5py.File(file, "r") as shard:
            yield shard
    except (OSError, KeyError, RuntimeError, ValueError) as error:
        raise ShardError(f"Cannot read {path}: {error}. 'shadowfarm verify' says more.") from error


def _scalar(value: Any) -> Any:
    item = np.ravel(value)[0]
    return item.decode() if isinstance(item, bytes) else item


def _list_frames(path: Path, split: str | None, verify: bool) -> list[_Frame]:
    with _open(path) as shard:
        kind = _scalar(shard.attrs.get("format", "unknown"))
        if kind == "shadowfarm-predictions":
            return []
        if kind != "shadowfarm-shard":
            raise ShardError(f"{path} is not a shard: its format is '{kind}'")
        version = _scalar(shard.attrs["format_version"])
        if version > _FORMAT_VERSION:
            raise ShardError(f"{path} is {kind} version {version}; this loader reads up to version {_FORMAT_VERSION}")
        metadata = _scalar(shard["metadata"][()])
        _check(path, shard["metadata"], metadata.encode(), required=False)
        _check(path, shard["sizes"], shard["sizes"][()].astype("<f4").tobytes(), required=False)
        if split is not None and json.loads(metadata).get("split") != split:
            return []
        sizes = tuple(float(size) for size in shard["sizes"][()])
        frames = []
        for name in sorted(shard["frames"], key=int):
            group = shard["frames"][name]
            if verify:
                for data in (group["features"], group["targets"], group["mask"]):
                    _check(path, data, data[()].astype(data.dtype.newbyteorder("<")).tobytes(), required=True)
            frames.append(_Frame(path, int(name), sizes, *group["mask"].shape))
        return frames


def _check(path: Path, data: Any, stored: bytes, required: bool) -> None:
    if (required or "crc32" in data.attrs) and zlib.crc32(stored) != int(_scalar(data.attrs["crc32"])) % 2**32:
        raise ShardError(f"{path} is damaged: {data.name} fails its checksum")

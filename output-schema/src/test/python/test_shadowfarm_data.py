"""IndependentReadersTest writes the shards, and names their folder in SHARDS."""
import os
import shutil
import tempfile
import unittest
from pathlib import Path

import h5py
import numpy as np
import torch
from torch.utils.data import DataLoader

from shadowfarm_data import ShadowCrops, ShardError

SHARDS = Path(os.environ["SHARDS"])
TRAIN = SHARDS / "room" / "walk" / "train.h5"


def signature(loader):
    return [(int(b["frame"]), int(b["x"]), int(b["y"]), float(b["size"]), b["features"].numpy().tobytes())
            for b in loader]


class ShadowCropsTest(unittest.TestCase):
    def copy(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        return shutil.copy(TRAIN, folder.name)

    def test_an_item_is_the_stored_crop_with_the_size_added_to_the_emitter_cosine(self):
        crops = ShadowCrops(SHARDS, 32, split="train", verify=True)
        seen = set()
        with h5py.File(TRAIN, "r") as shard:
            for item in crops:
                group = shard[f"frames/{int(item['frame']):06d}"]
                x, y, size = int(item["x"]), int(item["y"]), float(item["size"])
                window = np.s_[..., y:y + 32, x:x + 32]
                added = np.float32([0, 0, size, 0])[:, None, None]
                np.testing.assert_array_equal(item["features"], group["features"][()][window] + added)
                np.testing.assert_array_equal(item["target"][0], group["targets"][[0, 2, 4].index(size)][window])
                np.testing.assert_array_equal(item["valid"][:, 0], group["mask"][()][window] == 1)
                seen.add(size)
        self.assertEqual(seen, {0, 2, 4})

    def test_splits_select_frames_and_hidden_files_and_predictions_are_passed_over(self):
        self.assertEqual(len(ShadowCrops(SHARDS, 32, crops_per_frame=1)), 3)
        self.assertEqual(len(ShadowCrops(SHARDS, 32, crops_per_frame=1, split="test")), 1)

    def test_workers_yield_what_one_process_does_and_follow_the_epoch(self):
        crops = ShadowCrops(SHARDS, 16, crops_per_frame=4)
        workers = DataLoader(crops, num_workers=2, persistent_workers=True)
        first = signature(DataLoader(crops))
        self.assertEqual(len(set(first)), 12)
        self.assertEqual(signature(workers), first)
        crops.set_epoch(1)
        self.assertEqual(signature(workers), signature(DataLoader(crops)))
        self.assertFalse(set(signature(workers)) & set(first))

    def test_a_newer_version_is_refused_by_name(self):
        path = self.copy()
        with h5py.File(path, "r+") as shard:
            shard.attrs["format_version"] = 2
        with self.assertRaisesRegex(ShardError, "train.h5 is shadowfarm-shard version 2"):
            ShadowCrops(path)

    def test_a_flipped_byte_fails_the_crop_that_touches_it(self):
        path = self.copy()
        with h5py.File(path, "r") as shard:
            chunk = shard["frames/000001/features"].id.get_chunk_info(0)
        data = bytearray(Path(path).read_bytes())
        data[chunk.byte_offset + chunk.size // 2] ^= 0x10
        Path(path).write_bytes(data)
        with self.assertRaisesRegex(ShardError, "train.h5"):
            ShadowCrops(path, 128)[0]

    def test_verify_finds_values_that_were_changed_through_hdf5(self):
        path = self.copy()
        with h5py.File(path, "r+") as shard:
            shard["frames/000002/targets"][0, 0, 0] = 0.123
        with self.assertRaisesRegex(ShardError, "000002/targets fails its checksum"):
            ShadowCrops(path, verify=True)

    def test_bad_arguments_get_a_clear_error(self):
        with self.assertRaisesRegex(ShardError, "150x131 pixels, too few for a crop of 132"):
            ShadowCrops(SHARDS, 132)
        with self.assertRaisesRegex(ShardError, "no training frames of the split 'other'"):
            ShadowCrops(SHARDS, split="other")
        with self.assertRaisesRegex(ShardError, "Cannot list"):
            ShadowCrops(SHARDS / "absent")


if __name__ == "__main__":
    torch.set_num_threads(1)
    unittest.main()

package org.shadowfarm.training;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Which frame each crop of a run comes from. An epoch shuffles the frames, cuts them into groups that fit in memory, and
 * shuffles each group's crops. It all follows from the seed and the crop's number, so a resumed run sees the same crops.
 */
final class CropOrder {
    private final int frames;
    private final int groups;
    private final int cropsPerFrame;
    private final long seed;

    private long groupStart;
    private int[] groupFrames = new int[0];

    CropOrder(int frames, int framesInMemory, int cropsPerFrame, long seed) {
        this.frames = frames;
        this.groups = (frames - 1) / framesInMemory + 1;
        this.cropsPerFrame = cropsPerFrame;
        this.seed = seed;
    }

    int frameOf(long crop) {
        if (crop < groupStart || crop >= groupStart + groupFrames.length) {
            enterGroupOf(crop);
        }
        return groupFrames[(int) (crop - groupStart)];
    }

    /** The source of that crop's position, size and mirroring. */
    SplittableRandom randomFor(long crop) {
        return random(Purpose.CROP, crop);
    }

    private void enterGroupOf(long crop) {
        long epoch = crop / cropsPerFrame / frames;
        long position = crop / cropsPerFrame % frames;
        long group = ((position + 1) * groups - 1) / frames;
        int first = (int) (group * frames / groups);
        int end = (int) ((group + 1) * frames / groups);
        int[] order = shuffled(IntStream.range(0, frames), random(Purpose.EPOCH, epoch));
        groupStart = (epoch * frames + first) * cropsPerFrame;
        groupFrames = shuffled(
                IntStream.range(0, (end - first) * cropsPerFrame).map(i -> order[first + i / cropsPerFrame]),
                random(Purpose.GROUP, groupStart));
    }

    private enum Purpose {
        EPOCH,
        GROUP,
        CROP
    }

    private SplittableRandom random(Purpose purpose, long index) {
        long stream = new SplittableRandom(seed).nextLong() ^ purpose.name().hashCode();
        return new SplittableRandom(new SplittableRandom(stream).nextLong() + index).split();
    }

    private static int[] shuffled(IntStream values, SplittableRandom random) {
        int[] array = values.toArray();
        for (int i = array.length - 1; i > 0; i--) {
            int other = random.nextInt(i + 1);
            int held = array[i];
            array[i] = array[other];
            array[other] = held;
        }
        return array;
    }
}

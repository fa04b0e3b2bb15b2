package org.shadowfarm.raytracer;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.gpuscene.GBuffer;
import org.shadowfarm.gpuscene.PixelPass;
import org.shadowfarm.gpuscene.Resolution;
import org.shadowfarm.vulkan.Buffer;
import org.shadowfarm.vulkan.Device;
import org.shadowfarm.vulkan.Resources;
import org.shadowfarm.vulkan.Shader;

/**
 * Spatiotemporal variance-guided filtering (Schied et al. 2017) of several sequences of visibility, one for each of the
 * emitter's sizes. A pixel without motion has no history, so a frame that follows no other starts afresh.
 */
final class Svgf {
    private static final int LEVELS = 3;

    private final PixelPass accumulate;
    private final PixelPass wavelet;
    private final List<History> histories = new ArrayList<>();
    private final List<Signal> scratch;
    private Buffer spareMoments;

    /** What a sequence keeps for its next frame: the wavelet's first level, and the samples' moments. */
    private record History(Buffer visibility, Buffer moments) {}

    /** The addresses of two planes. */
    private record Signal(long visibility, long variance) {}

    /** It lasts as long as {@code owner}. */
    Svgf(Device device, Resources owner, Resolution resolution, int sequences) {
        accumulate = PixelPass.compile(device, owner, Shader.of(Svgf.class, "svgf_accumulate.glsl"));
        wavelet = PixelPass.compile(device, owner, Shader.of(Svgf.class, "svgf_wavelet.glsl"));
        IntFunction<Buffer> planes = count -> owner.own(new Buffer(device, "SVGF", resolution.floatBytes(count)));
        for (int i = 0; i < sequences; i++) {
            histories.add(new History(planes.apply(1), planes.apply(3)));
        }
        spareMoments = planes.apply(3);
        scratch = List.of(
                new Signal(planes.apply(1).address(), planes.apply(1).address()),
                new Signal(planes.apply(1).address(), planes.apply(1).address()));
    }

    /** Takes the plane of samples at an address into a sequence's history. */
    void accumulate(int sequence, long samples, GBuffer gBuffer, StopRequest stop) {
        History before = histories.get(sequence);
        History now = new History(before.visibility, spareMoments);
        Signal blended = scratch.get(0);
        accumulate.run(
                gBuffer,
                stop,
                push -> push.addresses(gBuffer.previous())
                        .addresses(samples)
                        .addresses(before.visibility, before.moments)
                        .addresses(blended.visibility, blended.variance)
                        .addresses(now.moments));
        filter(0, blended, firstLevel(now), gBuffer, stop);
        histories.set(sequence, now);
        spareMoments = before.moments;
    }

    /** As {@link #accumulate}, and then replaces the samples with their denoised values. */
    void denoise(int sequence, long samples, GBuffer gBuffer, StopRequest stop) {
        accumulate(sequence, samples, gBuffer, stop);
        Signal from = firstLevel(histories.get(sequence));
        for (int level = 1; level < LEVELS; level++) {
            Signal free = scratch.get((level + 1) % 2);
            Signal to = level == LEVELS - 1 ? new Signal(samples, free.variance) : free;
            filter(level, from, to, gBuffer, stop);
            from = to;
        }
    }

    private Signal firstLevel(History history) {
        return new Signal(history.visibility.address(), scratch.get(1).variance);
    }

    private void filter(int level, Signal from, Signal to, GBuffer gBuffer, StopRequest stop) {
        wavelet.run(
                gBuffer,
                stop,
                push -> push.addresses(from.visibility, from.variance, to.visibility, to.variance)
                        .ints(1 << level));
    }
}

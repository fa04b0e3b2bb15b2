package org.shadowfarm.raytracer;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.shadowfarm.vulkan.Struct;

/**
 * Lays out one frame's emitter samples, as {@code sampling.glsl} draws them.
 *
 * <p>The cones toward the sizes are nested. A size may therefore reuse the rays of the next smaller one, and sample only
 * the ring between the two cones, at the density that its own full set of samples would have. That is right only while
 * nothing lies inside its sphere, since its rays end earlier than those of the smaller one.
 */
record SamplingPlan(List<Ring> rings, List<Fan> fans) {
    private static final int PACKET_SLOTS = 32;
    private static final int RINGS_PER_FAN = 4;

    /** See {@code Ring} in {@code frame.glsl}. */
    record Ring(float innerRadius, float radius, int samples, int extraSamples) {
        int slots(int wedges) {
            return (samples + extraSamples + wedges - 1) / wedges;
        }

        void writeTo(Struct struct) {
            struct.floats(innerRadius, radius).ints(samples, extraSamples);
        }
    }

    /** Rings that are traced together, in as many wedges as it takes for a wedge's rays to fit one packet. */
    record Fan(int firstRing, List<Ring> rings, int wedges) {
        static Fan of(int firstRing, List<Ring> rings) {
            int wedges = IntStream.iterate(1, count -> count + 1)
                    .filter(count ->
                            rings.stream().mapToInt(ring -> ring.slots(count)).sum() <= PACKET_SLOTS)
                    .findFirst()
                    .orElseThrow();
            return new Fan(firstRing, List.copyOf(rings), wedges);
        }

        Struct writeTo(Struct struct) {
            struct.ints(firstRing, rings.size(), wedges);
            int slot = 0;
            for (int ring = 0; ring < RINGS_PER_FAN; ring++) {
                struct.ints(ring < rings.size() ? slot : PACKET_SLOTS);
                slot += ring < rings.size() ? rings.get(ring).slots(wedges) : 0;
            }
            return struct;
        }
    }

    /** Spheres with a radius below {@code clearance} hold no geometry, and share their rays. */
    static SamplingPlan of(TraceSettings settings, float clearance) {
        int perPass = settings.samples() / settings.passes();
        int perLongPass = (settings.samples() + settings.passes() - 1) / settings.passes();
        List<Ring> rings = new ArrayList<>();
        float smaller = 0;
        for (float size : settings.sizes()) {
            float radius = size * TraceSettings.RADIUS_PER_SIZE;
            float inner = radius < clearance ? smaller : 0;
            if (radius == 0) {
                // Every sample of a point is the same ray.
                rings.add(new Ring(0, 0, 1, 0));
            } else {
                double share = 1 - Math.pow(inner / radius, 2);
                int samples = (int) Math.ceil(share * perPass);
                rings.add(new Ring(inner, radius, samples, (int) Math.ceil(share * perLongPass) - samples));
            }
            smaller = radius;
        }
        List<Fan> fans = new ArrayList<>();
        int first = 0;
        for (int end = 1; end <= rings.size(); end++) {
            if (end == rings.size() || rings.get(end).innerRadius == 0 || end - first == RINGS_PER_FAN) {
                fans.add(Fan.of(first, rings.subList(first, end)));
                first = end;
            }
        }
        return new SamplingPlan(rings, fans);
    }

    /** The step of the sub-pixel lattice: coprime to the passes, and as close to their golden section as can be. */
    static int latticeStep(int passes) {
        double golden = passes * (3 - Math.sqrt(5)) / 2;
        return IntStream.rangeClosed(1, passes)
                .filter(step ->
                        BigInteger.valueOf(step).gcd(BigInteger.valueOf(passes)).intValue() == 1)
                .boxed()
                .min(Comparator.comparingDouble(step -> Math.abs(step - golden)))
                .orElseThrow();
    }
}

package org.shadowfarm.inference.kernels;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.vulkan.Buffer;
import org.shadowfarm.vulkan.Device;
import org.shadowfarm.vulkan.HostBuffer;
import org.shadowfarm.vulkan.Resources;

/** All the memory that a network needs at one resolution. */
record Workspace(
        Resources resources,
        Extent extent,
        Extent padded,
        HostBuffer upload,
        Buffer features,
        Map<Image, Buffer> images,
        Buffer visibility,
        HostBuffer readBack) {
    static Workspace allocate(
            Device device, Fusion.Plan plan, int channels, Extent extent, Extent padded, boolean half) {
        long imageBytes = extent.pixels() * Float.BYTES;
        requireAddressable(extent, imageBytes * channels);
        return Resources.build(resources -> {
            Map<Image, Buffer> images = new HashMap<>();
            plan.passes().stream().flatMap(Pass::written).forEach(image -> {
                long bytes = image.bytes(padded, half);
                requireAddressable(extent, bytes);
                images.put(image, resources.own(new Buffer(device, image.name(), bytes)));
            });
            return new Workspace(
                    resources,
                    extent,
                    padded,
                    resources.own(HostBuffer.forUpload(device, "features", imageBytes * channels)),
                    resources.own(new Buffer(device, "features", imageBytes * channels)),
                    images,
                    resources.own(new Buffer(device, "visibility", imageBytes)),
                    resources.own(HostBuffer.forReadBack(device, "visibility", imageBytes)));
        });
    }

    /** The kernels' offsets have 31 bits. */
    private static void requireAddressable(Extent extent, long bytes) {
        if (bytes > Integer.MAX_VALUE) {
            throw ShadowfarmException.badInput(
                    "At %dx%d one of the network's images exceeds 2 GiB. Lower the resolution."
                            .formatted(extent.width(), extent.height()));
        }
    }

    /** Zero for none. */
    long address(@Nullable Image image) {
        return image == null ? 0 : Objects.requireNonNull(images.get(image)).address();
    }
}

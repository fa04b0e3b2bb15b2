package org.shadowfarm.vulkan;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.common.ShadowfarmException;

/** Picks one of the machine's devices. */
@FunctionalInterface
public interface DeviceChoice {
    /** The best usable device: a discrete GPU before others, then one with ray tracing, then the first. */
    DeviceChoice BEST = devices -> devices.stream()
            .min(Comparator.comparing((DeviceInfo device) -> device.lacks() != null)
                    .thenComparing(DeviceInfo::kind)
                    .thenComparing(device -> !device.rayQuery() && !device.rayPipeline())
                    .thenComparing(DeviceInfo::index))
            .orElseThrow();

    /** Chooses from a list that is never empty, or throws a {@link ShadowfarmException} that says why not. */
    DeviceInfo choose(List<DeviceInfo> devices);

    /** The device with this index, UUID, PCI address or part of a name; for null, the best one. */
    static DeviceChoice named(@Nullable String text) {
        if (text == null) {
            return BEST;
        }
        return devices -> {
            List<DeviceInfo> matching = devices.stream()
                    .filter(device -> matches(device, text.strip().toLowerCase(Locale.ROOT)))
                    .toList();
            if (matching.isEmpty()) {
                throw ShadowfarmException.badInput("No Vulkan device matches '" + text + "'. This machine has: "
                        + devices.stream()
                                .map(device -> device.index() + " " + device.name())
                                .collect(Collectors.joining("; "))
                        + ".");
            }
            return BEST.choose(matching);
        };
    }

    private static boolean matches(DeviceInfo device, String text) {
        if (text.matches("\\d{1,2}")) {
            return device.index() == Integer.parseInt(text);
        }
        return device.uuid().equals(text.replaceFirst("^gpu-", ""))
                || text.equals(device.pciAddress())
                || device.name().toLowerCase(Locale.ROOT).contains(text);
    }
}

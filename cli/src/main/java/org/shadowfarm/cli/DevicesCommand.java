package org.shadowfarm.cli;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.shadowfarm.raytracer.Tracer;
import org.shadowfarm.vulkan.Device;
import org.shadowfarm.vulkan.DeviceChoice;
import org.shadowfarm.vulkan.DeviceInfo;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "devices",
        description = "List this machine's Vulkan devices, and the tracers that each has.",
        footer = {"  shadowfarm devices", "  shadowfarm devices --json"})
final class DevicesCommand implements Runnable {
    @Mixin
    Report report;

    record Result(List<Listed> devices) {}

    record Listed(@JsonUnwrapped DeviceInfo device, List<String> tracers, String autoTracer, boolean isDefault) {}

    @Override
    public void run() {
        List<DeviceInfo> devices = Device.list();
        DeviceInfo best = DeviceChoice.BEST.choose(devices);
        List<Listed> listed = devices.stream()
                .map(device -> new Listed(
                        device,
                        Tracer.availableOn(device).stream()
                                .map(Tracer::toString)
                                .toList(),
                        Tracer.AUTO.on(device).toString(),
                        device.equals(best)))
                .toList();
        report.print(new Result(listed), text -> listed.forEach(each -> print(each, text)));
    }

    private static void print(Listed listed, PrintWriter text) {
        DeviceInfo device = listed.device;
        text.printf("%d  %s%s%n", device.index(), device.name(), listed.isDefault ? "  (default)" : "");
        text.printf(
                "   kind     %s, %.1f GiB%n",
                device.kind().name().toLowerCase(Locale.ROOT), device.memoryBytes() / 0x1p30);
        text.printf("   driver   %s%n", device.driver());
        text.printf("   UUID     %s%n", device.uuid());
        if (device.pciAddress() != null) {
            text.printf("   PCI      %s%n", device.pciAddress());
        }
        if (device.lacks() == null) {
            text.printf("   tracers  %s (auto: %s)%n", String.join(", ", listed.tracers), listed.autoTracer);
        } else {
            text.printf("   unusable, as it lacks %s%n", device.lacks());
        }
    }
}

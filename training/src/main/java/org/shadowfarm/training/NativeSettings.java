package org.shadowfarm.training;

import ai.djl.pytorch.jni.LibUtils;
import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Settings of libtorch and the C library that DJL has no call for. */
final class NativeSettings {
    private static final int M_TRIM_THRESHOLD = -1;
    private static final int M_TOP_PAD = -2;
    private static final int M_MMAP_THRESHOLD = -3;

    private static final byte DEVICE_CPU = 0;

    /** JNA unloads a library that nothing refers to, and would look it up anew for each call. */
    private static @Nullable NativeLibrary library;

    private NativeSettings() {}

    static void apply() {
        try {
            disableNnpack();
            keepFreedMemory();
        } catch (UnsatisfiedLinkError e) {
            LoggerFactory.getLogger(NativeSettings.class).debug("Leaving native settings as they are", e);
        }
    }

    /** What entering and leaving {@code torch.autocast("cpu")} does, for the calling thread. */
    static void setAutocast(boolean enabled) {
        libtorch("_ZN2at8autocast20set_autocast_enabledEN3c1010DeviceTypeEb")
                .invokeVoid(new Object[] {DEVICE_CPU, (byte) (enabled ? 1 : 0)});
        libtorch("_ZN2at8autocast11clear_cacheEv").invokeVoid(new Object[0]);
    }

    /**
     * What {@code torch.backends.nnpack.set_flags(False)} does. On a processor that NNPACK does not know, libtorch
     * otherwise prints a warning for each small convolution.
     */
    private static void disableNnpack() {
        Pointer context = libtorch("_ZN2at13globalContextEv").invokePointer(new Object[0]);
        libtorch("_ZN2at7Context20setUserEnabledNNPACKEb").invokeVoid(new Object[] {context, (byte) 0});
    }

    /** Each step frees its tensors, and glibc would hand them to the kernel only to fault them in for the next one. */
    private static void keepFreedMemory() {
        Function mallopt = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME).getFunction("mallopt");
        mallopt.invokeInt(new Object[] {M_MMAP_THRESHOLD, 32 << 20});
        mallopt.invokeInt(new Object[] {M_TRIM_THRESHOLD, 1 << 30});
        mallopt.invokeInt(new Object[] {M_TOP_PAD, 64 << 20});
    }

    private static synchronized Function libtorch(String symbol) {
        if (library == null) {
            library = NativeLibrary.getInstance(
                    Path.of(LibUtils.getLibtorchPath(), "libtorch_cpu.so").toString());
        }
        return library.getFunction(symbol);
    }
}

package org.shadowfarm.cli;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.function.Consumer;
import org.shadowfarm.common.StopRequest;
import org.slf4j.LoggerFactory;

/** Connects the signals of terminals and schedulers to resumable work. */
final class Signals {
    private Signals() {}

    /** From now on TERM, INT and USR1 do not end the process: they set the returned request. */
    static StopRequest stopOnSignal() {
        return stopOnSignal(name -> {});
    }

    /** The same, and {@code heard} is given the signal's name, such as USR1, before the request is set. */
    static StopRequest stopOnSignal(Consumer<String> heard) {
        StopRequest stop = new StopRequest();
        for (String name : List.of("TERM", "INT", "USR1")) {
            try {
                handle(name, () -> {
                    heard.accept(name);
                    stop.request();
                });
            } catch (ReflectiveOperationException e) {
                LoggerFactory.getLogger(Signals.class)
                        .warn("SIG{} will end this run without saving: {}", name, e.toString());
            }
        }
        return stop;
    }

    /** {@code sun.misc.Signal} is Java's only way to do this. Naming it draws a warning that cannot be suppressed. */
    private static void handle(String name, Runnable action) throws ReflectiveOperationException {
        Class<?> signal = Class.forName("sun.misc.Signal");
        Class<?> handler = Class.forName("sun.misc.SignalHandler");
        MethodHandle run = MethodHandles.lookup()
                .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
                .bindTo(action);
        Object proxy = MethodHandleProxies.asInterfaceInstance(handler, MethodHandles.dropArguments(run, 0, signal));
        signal.getMethod("handle", signal, handler)
                .invoke(null, signal.getConstructor(String.class).newInstance(name), proxy);
    }
}

package org.shadowfarm.schema;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;

/** Runs the independent readers. */
final class Tools {
    /** Debian's, which sees Debian's h5py and torch. */
    static final String PYTHON = System.getProperty("shadowfarm.python", "/usr/bin/python3");

    private Tools() {}

    /** Runs a script with the shard open for writing as {@code f}, and returns what it prints. */
    static String h5py(Path shard, String script) throws IOException, InterruptedException {
        String preamble = "import h5py, json, sys, zlib, numpy as np\nf = h5py.File(sys.argv[1], 'r+')\n";
        return run(Map.of(), PYTHON, "-c", preamble + script + "\nf.close()", shard.toString());
    }

    static String run(Map<String, String> environment, String... command) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().putAll(environment);
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}

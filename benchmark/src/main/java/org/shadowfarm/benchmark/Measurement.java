package org.shadowfarm.benchmark;

import java.io.PrintWriter;

/** The result of one part of the benchmark. It is a record, so it has a JSON form too. */
public interface Measurement {
    void print(PrintWriter out);
}

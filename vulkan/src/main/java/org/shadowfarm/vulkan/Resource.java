package org.shadowfarm.vulkan;

/** Something on the device that must be released, once the device has finished with it. */
public interface Resource extends AutoCloseable {
    @Override
    void close();
}

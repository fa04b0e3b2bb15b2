package org.shadowfarm.inference;

/** How images are stored between the network's layers. Sums are always in single precision. */
public enum Precision {
    /** Half the memory traffic. Values are packed in pairs, which every Vulkan device can do. */
    HALF,
    SINGLE
}

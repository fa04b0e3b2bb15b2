package org.shadowfarm.vulkan;

/** What a shader can be given through a {@link Binding}. */
public sealed interface Bindable permits Buffer, Buffer.Range, Image, AccelerationStructure {}

// Arrays in device memory, reached by address: unlike bound storage buffers, they have no limit on their size.
layout(buffer_reference, scalar, buffer_reference_align = 4) buffer Floats { float at[]; };
layout(buffer_reference, scalar, buffer_reference_align = 4) buffer Uints { uint at[]; };
layout(buffer_reference, scalar, buffer_reference_align = 4) readonly buffer Vec3s { vec3 at[]; };
layout(buffer_reference, scalar, buffer_reference_align = 4) readonly buffer Uvec3s { uvec3 at[]; };

/** Places seeded cameras and lights in a model that has none. Internal to this module. */
package org.shadowfarm.scenes.views;

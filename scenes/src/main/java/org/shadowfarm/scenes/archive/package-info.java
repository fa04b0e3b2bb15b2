/** Finds a scene in an archive, and unpacks it within limits. Internal to this module. */
package org.shadowfarm.scenes.archive;

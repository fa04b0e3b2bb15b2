/**
 * From a job file to tasks, and from a folder's listing to what is left of them. A {@link org.shadowfarm.jobs.Job} is what
 * the user wrote; a {@link org.shadowfarm.jobs.Plan} is what that came to once its scenes were opened. Nothing here knows
 * a scheduler.
 */
package org.shadowfarm.jobs;

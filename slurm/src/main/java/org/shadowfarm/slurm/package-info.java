/**
 * Tasks to array jobs and back: {@link org.shadowfarm.slurm.Submitter} sends what is left of a plan,
 * {@link org.shadowfarm.slurm.Status} tells what became of it, and {@link org.shadowfarm.slurm.Allocation} serves the worker on
 * its node. It needs sbatch, squeue, scontrol and scancel, and no accounting database.
 */
package org.shadowfarm.slurm;

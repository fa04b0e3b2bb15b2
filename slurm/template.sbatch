#!/bin/bash
# For calling sbatch yourself. Copy this file, fit the options to your cluster, and then:
#
#   shadowfarm plan job.toml --save plan.json       # lists the tasks: here 0 to 11
#   sbatch --array=0-11%4 template.sbatch plan.json
#   shadowfarm verify plan.json                     # when they have ended
#
# A task that is done ends at once, so the same sbatch line completes a data set with gaps.
# Set SHADOWFARM to the launcher's path unless it is on the PATH. Past the cluster's MaxArraySize, a second argument
# is added to each index: "--array=0-499 template.sbatch plan.json 1000" does tasks 1000 to 1499.
#
#SBATCH --job-name=shadowfarm
#SBATCH --gres=gpu:1
#SBATCH --cpus-per-task=4
#SBATCH --mem=8G
#SBATCH --time=04:00:00
#SBATCH --signal=B:USR1@120
#SBATCH --requeue
#SBATCH --output=shadowfarm-%A_%a.log
#SBATCH --open-mode=append
set -euo pipefail

plan=${1:?Give the plan that "shadowfarm plan JOB --save FILE" wrote.}
task=$((${2:-0} + ${SLURM_ARRAY_TASK_ID:?Submit this with --array.}))

# With exec the worker itself receives the warning before the time limit. It then saves its frames and requeues the task.
exec "${SHADOWFARM:-shadowfarm}" run "$plan" --task "$task" --requeue

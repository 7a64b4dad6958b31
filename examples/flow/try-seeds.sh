#!/bin/sh
# Run a placer with each seed in turn, until it ends within so many seconds.
# usage: try-seeds.sh 'SEEDS' SECONDS COMMAND...
seeds=$1 seconds=$2
shift 2
for seed in $seeds; do
	timeout --foreground "$seconds" "$@" --seed "$seed"
	status=$?
	[ $status = 124 ] || exit $status
	echo "seed $seed did not finish in $seconds seconds" >&2
done
exit 1

#!/usr/bin/env bash
# Runs a sharded sweep on a one-node Slurm that lives in a temporary folder, kills a shard, resumes it,
# and compares the merged result with the same sweep done in one piece.
# Needs root, `make build`, and Debian's slurm-wlm, munge and iproute2. Slurm's daemons listen on loopback only.
set -euo pipefail

# A network namespace of its own holds nothing but loopback, and ends the daemons with the script.
if [[ ${1-} != --inside ]]; then exec unshare --net --uts --pid --fork --kill-child --mount-proc "$0" --inside; fi
hostname localhost
ip link set lo up
# Slurm can't resolve any name on a machine whose only address is 127.0.0.1.
ip address add 127.0.0.2/8 dev lo

bhforge=(node "$(cd "$(dirname "$0")/.." && pwd)/dist/bhforge.cjs")
home=$(mktemp -d)
trap 'rm -rf "$home"' EXIT
chmod 755 "$home"
cd "$home"
mkdir state spool
export SLURM_CONF=$home/slurm.conf BHFORGE_CACHE=$home/cache

cat > slurm.conf << END
ClusterName=bhforge
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$home/munge.socket
StateSaveLocation=$home/state
SlurmdSpoolDir=$home/spool
SlurmctldPidFile=$home/slurmctld.pid
SlurmdPidFile=$home/slurmd.pid
SlurmctldLogFile=$home/slurmctld.log
SlurmdLogFile=$home/slurmd.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=localhost Default=YES
END

mungekey --create --keyfile munge.key
munged --force --key-file "$home/munge.key" --socket "$home/munge.socket" --pid-file "$home/munged.pid" \
  --log-file "$home/munged.log" --seed-file "$home/munged.seed"
slurmctld
slurmd -N localhost

wait_until() {
  for ((deadline = SECONDS + 40; SECONDS < deadline; )); do eval "$1" && return; sleep 0.1; done
  echo "gave up waiting until: $1" >&2
  tail -n 20 ./*.log >&2
  exit 1
}
wait_until '[[ $(sinfo -h -o %t 2> /dev/null) == idle ]]'

sweep=(sweep edgb --vary gamma=0.5:1:80 --vary alpha=0:0.04:150)
"${bhforge[@]}" "${sweep[@]}" --slurm 4 --out job.sh
job=$(sbatch --parsable job.sh)
wait_until '[[ -n $(find . -name "job.shard-1.*.partial" -size +100k) ]]'
scancel --signal=KILL --full "${job}_1"
wait_until '[[ -z $(squeue -h) ]]'
if "${bhforge[@]}" merge job.shard-*.json --out merged.csv; then
  echo "merge should have missed the killed shard" >&2
  exit 1
fi

sbatch --array=1 job.sh
wait_until '[[ -z $(squeue -h) ]]'
grep -h resuming bhforge-*.log
"${bhforge[@]}" merge job.shard-*.json --out merged.csv
"${bhforge[@]}" "${sweep[@]}" --out whole.csv
cmp merged.csv whole.csv
echo "the shards merge into the same table as the whole sweep"

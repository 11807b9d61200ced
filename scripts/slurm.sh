#!/usr/bin/env bash
# Runs a qap-bench experiment, or a proof, as a Slurm job array, and merges its shards in a dependent job.
#
#   scripts/slurm.sh SHARDS FOLDER [QAP-BENCH FLAGS…]
#   scripts/slurm.sh SHARDS FOLDER prove [QAP PROVE FLAGS…]
#
# QAP_BENCH or QAP is the program (default: qap-bench or qap on the PATH), and QAP_CPUS the cores of a shard (default: 1).
# sbatch reads the rest from its own variables, such as SBATCH_PARTITION and SBATCH_TIMELIMIT.
# --force and --allow-mixed apply to the shards and to the merge, and --check to the merge alone.
# The result is FOLDER/merged, or for a proof FOLDER/merged.json.
# Prints the merge job's number. To resume, repeat the command.
set -euo pipefail

fail() {
    printf 'error: %s\n' "$1" >&2
    exit 2
}

# Deals the flags out to the arrays shard_flags and merge_flags.
sort_flags() {
    local flag previous='' check=() experiment=()
    shard_flags=() merge_flags=()
    for flag; do
        case $flag in
        --out | --out=* | --shard | --shard=*) fail "${flag%%=*} is set by this script" ;;
        --threads | --threads=*) fail "set QAP_CPUS in place of --threads" ;;
        --dry-run | --help | -h | --version | -V) fail "$flag would make no runs; give it to qap-bench itself" ;;
        --force | --allow-mixed) merge_flags+=("$flag") ;;
        --experiment=*) experiment=("$flag") ;;
        --check) check=("$flag") ;;
        esac
        [[ $previous != --experiment ]] || experiment=("--experiment=$flag")
        # A shard lacks the others' runs, so it would fail any check.
        [[ $flag == --check ]] || shard_flags+=("$flag")
        previous=$flag
    done
    # Before version 4.4, bash takes an empty array for an unset variable. Hence the form ${a[@]+"${a[@]}"}.
    ((${#check[@]} == 0)) || merge_flags+=("${check[@]}" ${experiment[@]+"${experiment[@]}"})
}

# The merge of a proof must state the problem too.
sort_proof_flags() {
    local flag
    for flag; do
        case ${flag%%=*} in
        --checkpoint | --shard | --merge | --output | -o* | --plot | --format) fail "${flag%%=*} is set by this script" ;;
        --threads) fail "set QAP_CPUS in place of --threads" ;;
        --dry-run | --help | -h) fail "$flag would make no proof; give it to qap itself" ;;
        esac
    done
    shard_flags=("$@") merge_flags=("$@")
}

submit() {
    local shards=$1 folder=$2 name=${QAP_BENCH:-qap-bench} variable=QAP_BENCH job=qap-bench merged=merged
    local program other array merge
    [[ $shards =~ ^[1-9][0-9]{0,5}$ ]] || fail "SHARDS is \"$shards\", but must be from 1 to 999999"
    if [[ $3 == prove ]]; then
        name=${QAP:-qap} variable=QAP job=qap-prove merged=merged.json
        ((shards <= 10000)) || fail "a proof has at most 10000 shards"
        sort_proof_flags "${@:3}"
    else
        sort_flags "${@:3}"
    fi
    program=$(command -v -- "$name") || fail "cannot find $name; set $variable"
    "$program" "${@:3}" --threads "${QAP_CPUS:-1}" --dry-run || fail "nothing was queued"
    mkdir -p -- "$folder/logs"
    folder=$(realpath -- "$folder")
    # Another count deals the runs out differently, and would repeat finished ones.
    for other in "$folder"/shard-*-of-*; do
        [[ ! -e $other || $other == *-of-$shards ]] || fail "$folder was begun with ${other##*-} shards"
    done

    rm -f -- "$folder"/logs/*.begun
    # Slurm expands % in the name of a log.
    local logs=${folder//%/%%}/logs sbatch=(sbatch --parsable --export=ALL --open-mode=append)
    array=$("${sbatch[@]}" --job-name="$job" --array="0-$((shards - 1))" --cpus-per-task="${QAP_CPUS:-1}" \
        --output="$logs/shard-%a.log" "$0" --as-shard "$program" "$shards" "$folder" ${shard_flags[@]+"${shard_flags[@]}"})
    # After any end, so that the merge names the runs of a shard that ran out of time.
    merge=$("${sbatch[@]}" --job-name=qap-merge --dependency="afterany:${array%%;*}" \
        --output="$logs/merge.log" "$0" --as-merge "$program" "$folder" ${merge_flags[@]+"${merge_flags[@]}"})
    printf 'Job %s runs the shards, and job %s then writes %s\n' "$array" "$merge" "$folder/$merged" >&2
    printf '%s\n' "${merge%%;*}"
}

run_shard() {
    local program=$1 shards=$2 folder=$3 index=$SLURM_ARRAY_TASK_ID out=--out flag flags=()
    local mark=$folder/logs/shard-$index.begun
    [[ ${4-} != prove ]] || out=--checkpoint
    # Slurm may requeue a shard, which must then keep the runs that it has made.
    for flag in "${@:4}"; do
        [[ $flag == --force && -e $mark ]] || flags+=("$flag")
    done
    touch -- "$mark"
    exec "$program" ${flags[@]+"${flags[@]}"} --shard "$index/$shards" --threads "$SLURM_CPUS_PER_TASK" \
        "$out" "$folder/shard-$index-of-$shards"
}

run_merge() {
    local program=$1 folder=$2
    shopt -s nullglob
    local begun=("$folder"/shard-*-of-*/manifest.json)
    [[ ${3-} != prove ]] || begun=("$folder"/shard-*-of-*/lock)
    ((${#begun[@]})) || fail "no shard has begun; see $folder/logs"
    [[ ${3-} != prove ]] || exec "$program" "${@:3}" --output "$folder/merged.json" --merge "${begun[@]%/*}"
    exec "$program" report "${begun[@]%/*}" --out "$folder/merged" "${@:3}"
}

case ${1-} in
--as-shard) run_shard "${@:2}" ;;
--as-merge) run_merge "${@:2}" ;;
*)
    (($# > 2)) || fail "usage: $0 SHARDS FOLDER (QAP-BENCH FLAGS… | prove QAP FLAGS…)"
    submit "$@"
    ;;
esac

//! The recipes of docs/sharding.md, taken from the page and run against local stand-ins.

use crate::shards::findings;
use crate::support::*;

const PAGE: &str = include_str!("../../docs/sharding.md");

/// Runs the command here, with a directory of the desk as the host's home. Like any login it sets
/// `SHELL`, without which Parallel runs nothing and says nothing.
const SSH: &str = r#"#!/bin/sh
while [ "${1#-}" != "$1" ]; do shift; done
echo "$1" >> "$DESK/logins"
export HOME="$DESK/hosts/$1" SHELL=/bin/sh
shift
[ "$1" = -- ] && shift
cd "$HOME" && exec sh -c "$*"
"#;

/// Runs a job at once. Like Slurm in a federation, it prints `id;cluster` but takes only an id.
const SBATCH: &str = r#"#!/bin/sh
tasks=1
while [ $# -gt 0 ]; do
    case $1 in
        --parsable) reply='76;cluster' ;;
        --array=1-*) tasks=${1#--array=1-} ;;
        --cpus-per-task=* | --dependency=afterany:76) ;;
        --wrap) shift; script=$1 ;;
        *) echo "sbatch: error: $1" >&2; exit 1 ;;
    esac
    shift
done
for task in $(seq "$tasks"); do
    SLURM_ARRAY_TASK_ID=$task sh -c "$script" >> slurm.out 2>&1
done
echo "${reply:-Submitted batch job 77}"
"#;

/// The page's one shell block that has `word` in it, on fewer cases.
fn recipe(word: &str) -> String {
    let blocks = PAGE.split("```").filter_map(|block| block.strip_prefix("sh\n"));
    let found: Vec<&str> = blocks.filter(|block| block.contains(word)).collect();
    assert_eq!(found.len(), 1, "{word}");
    found[0]
        .replace(" --cases 1000000", "")
        .replace("giftbench stress", "giftbench stress --cases 200 --no-checked-build")
}

/// A desk with two solutions, and a script that the recipe will find in place of `tool`.
fn desk_with(tool: &str, script: &str) -> Desk {
    let desk = Desk::new();
    desk.write("solutions/ok.cpp", CORRECT).write("solutions/sentinel.cpp", SENTINEL);
    desk.write(&format!("bin/{tool}"), script).shell("chmod +x bin/*").expect(0, &[]);
    desk
}

fn follow(desk: &Desk, recipe: &str) -> Ran {
    // The user's own settings could have Parallel call a real ssh.
    let setting = r#"export DESK="$PWD" HOME="$PWD" PATH="$PWD/bin:$PATH"
        unset PARALLEL PARALLEL_SSH PARALLEL_HOME XDG_CONFIG_HOME"#;
    desk.shell(&format!("{setting}\n{recipe}"))
}

#[track_caller]
fn assert_merged_is_the_single_run(desk: &Desk) {
    let single = desk.stress("solutions/ --cases 200 --json").expect(1, &[]).json();
    let merged = serde_json::from_str(&desk.read("merged/run.json")).unwrap();
    assert_eq!(findings(&merged), findings(&single));
}

#[test]
fn the_sshlogin_recipe_brings_back_every_shard() {
    needs!("g++", "parallel", "rsync");
    let desk = desk_with("ssh", SSH);
    desk.shell("mkdir -p hosts/host1 hosts/host2").expect(0, &[]);
    follow(&desk, &recipe("--sshlogin")).expect(1, &["sentinel.cpp: WA"]);
    assert_merged_is_the_single_run(&desk);
    for host in ["host1", "host2"] {
        assert!(desk.read("logins").contains(host));
        assert_eq!(
            desk.shell(&format!("find hosts/{host} -name '*.cpp'")).expect(0, &[]).stdout,
            ""
        );
    }
}

#[test]
fn the_slurm_recipe_takes_a_job_id_with_a_cluster_name() {
    needs!("g++");
    let desk = desk_with("sbatch", SBATCH);
    follow(&desk, &recipe("sbatch")).expect(0, &["Submitted"]);
    assert_merged_is_the_single_run(&desk);
}

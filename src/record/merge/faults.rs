//! Finds every missing, repeated, unfinished or mismatched shard.

use super::part::Part;
use crate::record::{HelperUsed, Judged, ProblemUsed, Run, Selection};

pub(super) fn faults(parts: &[Part]) -> Vec<String> {
    let mut faults = Vec::new();
    let Some(first) = parts.first() else { return vec!["there is none".to_owned()] };
    for part in parts {
        let (name, run) = (part.name(), &part.run);
        let Some(shard) = run.shard else {
            return vec![format!("{name} was not run with --shard")];
        };
        if !(1..=shard.count).contains(&shard.index) || shard.count > u16::MAX.into() {
            return vec![format!("{name} has the impossible shard {shard}")];
        }
        faults.extend(run.interrupted.then(|| format!("{name} was interrupted")));
        if let Some(failure) = &run.helper_failure {
            faults.push(format!("{name} ended early: {}", failure.summary()));
        }
        for found in &run.differences {
            let (who, why) = (found.candidates.join(", "), found.outputs.reason(&found.case));
            faults.push(format!("{name} could not judge {who}: {why}"));
        }
        for ((what, ours), (_, theirs)) in settings(&first.run).into_iter().zip(settings(run)) {
            if ours != theirs {
                let against = format!("against {ours} in {}", first.name());
                faults.push(format!("{name} is mismatched in {what}: {theirs}, {against}"));
            }
        }
    }
    let count = first.run.shard.map_or(0, |shard| shard.count);
    for index in 1..=count {
        let holds = |part: &&Part| part.run.shard.is_some_and(|shard| shard.index == index);
        let holders: Vec<String> = parts.iter().filter(holds).map(Part::name).collect();
        let shard = format!("shard {index}/{count}");
        match holders.len() {
            0 => faults.push(format!("{shard} is missing")),
            1 => {}
            _ => faults.push(format!("{shard} is repeated, in {}", holders.join(" and "))),
        }
    }
    faults
}

/// The name and the value of everything that must be the same in all shards.
fn settings(run: &Run) -> [(&'static str, String); 8] {
    let selection =
        serde_json::to_value(Selection { seed: 0, ..run.selection.clone() }).unwrap_or_default();
    let limits = run.conditions.as_ref().map(|c| {
        format!("{} ms, {} bytes {}", c.time_limit_ms, c.memory_limit_bytes, c.flags.join(" "))
    });
    let helper =
        |used: &HelperUsed| format!("{} {} (content {})", used.role, used.name, used.digest);
    let helpers =
        |problem: &ProblemUsed| problem.helpers.iter().map(helper).collect::<Vec<_>>().join(", ");
    let description = run.description().map(|used| {
        format!("{:?} {}", used.text, used.reference_up_to.as_deref().unwrap_or_default())
    });
    let candidate = |judged: &Judged| {
        let plan = judged.plan.map_or("no", |depth| depth.name());
        format!("{} (content {}, {plan} plan)", judged.name, judged.digest)
    };
    [
        ("its version", format!("{} with plan edition {}", run.version, run.plan_edition)),
        ("its problem", run.problem.as_ref().map_or("Gift".to_owned(), helpers)),
        ("its description", description.unwrap_or_default()),
        ("its seed", run.selection.seed.to_string()),
        ("the number of shards", run.shard.map_or(1, |shard| shard.count).to_string()),
        ("its choice of cases", selection.to_string()),
        ("its limits and flags", limits.unwrap_or_default()),
        ("its candidates", run.candidates.iter().map(candidate).collect::<Vec<_>>().join(", ")),
    ]
}

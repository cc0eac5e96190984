//! What becomes of our rows when IANA's arrive.

use std::collections::{BTreeSet, HashMap};

use anyhow::{Result, ensure};
use coap_path_abbrev_registry::{AbbrevRow, Bundled, RelationRow, Status};

pub trait Mergeable: Bundled + Clone {
    fn status(&mut self) -> &mut Status;
}

impl Mergeable for AbbrevRow {
    fn status(&mut self) -> &mut Status {
        &mut self.status
    }
}

impl Mergeable for RelationRow {
    fn status(&mut self) -> &mut Status {
        &mut self.status
    }
}

pub struct Merged<R> {
    pub rows: Vec<R>,
    /// One line for each row that differs.
    pub changes: Vec<String>,
}

pub fn merge<R: Mergeable>(
    local: &[R],
    upstream: Vec<R>,
    allow_reassignment: bool,
) -> Result<Merged<R>> {
    let show = |row: &R| row.to_cells().join(", ");
    let holders: HashMap<String, &R> = upstream
        .iter()
        .flat_map(|row| row.unique_parts().into_iter().map(move |part| (part, row)))
        .collect();
    let mut added: BTreeSet<&R> = upstream.iter().collect();
    let (mut kept, mut changes) = (Vec::new(), Vec::new());

    for old in local {
        let parts = old.unique_parts();
        let Some(&new) = parts.iter().find_map(|part| holders.get(part)) else {
            let mut row = old.clone();
            if *row.status() == Status::Registered {
                *row.status() = Status::Deprecated;
                changes.push(format!("removed  {} (stays, as deprecated)", parts.join(", ")));
            }
            kept.push(row);
            continue;
        };
        ensure!(
            allow_reassignment || new.unique_parts() == parts,
            "{} would become {}, and deployed devices would misread each other; \
             pass --allow-reassignment to accept that",
            parts.join(", "),
            new.unique_parts().join(", "),
        );
        added.remove(new);
        if new != old {
            changes.push(format!("changed  {} -> {}", show(old), show(new)));
        }
    }
    changes.extend(added.into_iter().map(|row| format!("added    {}", show(row))));

    let mut rows = [upstream, kept].concat();
    rows.sort();
    Ok(Merged { rows, changes })
}

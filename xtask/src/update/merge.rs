//! What becomes of our rows when IANA's arrive.

use std::collections::{BTreeSet, HashMap};

use anyhow::{Result, ensure};
use coap_path_abbrev_registry::Status;

use super::Mergeable;

/// Changes that are refused unless asked for.
#[derive(clap::Args)]
pub struct Permissions {
    /// Let a value change its path, or a path its value, which changes what is sent
    #[arg(long)]
    allow_reassignment: bool,
    /// Let over a quarter of a registry's rows become deprecated, as after a cut-off file
    #[arg(long)]
    allow_mass_deprecation: bool,
    /// Print each note or footnote on a row of IANA's XML, and take the row without it
    #[arg(long)]
    allow_remarks: bool,
    /// Like --allow-remarks, but only for a remark with exactly this text. May be repeated
    #[arg(long, value_name = "TEXT")]
    known_remark: Vec<String>,
}

impl Permissions {
    pub fn pass_remark(&self, text: &str) -> bool {
        self.allow_remarks || self.known_remark.iter().any(|known| known == text)
    }
}

pub struct Merged<R> {
    pub rows: Vec<R>,
    /// One line for each row that differs.
    pub changes: Vec<String>,
}

pub fn merge<R: Mergeable>(
    local: &[R],
    mut upstream: Vec<R>,
    permissions: &Permissions,
) -> Result<Merged<R>> {
    upstream.iter_mut().map(R::reference).for_each(keep_as_text);
    keep_references(local, &mut upstream);
    let show = |row: &R| row.to_cells().join(", ");
    let holders: HashMap<String, &R> = upstream
        .iter()
        .flat_map(|row| row.unique_parts().into_iter().map(move |part| (part, row)))
        .collect();
    let mut added: BTreeSet<&R> = upstream.iter().collect();
    let (mut kept, mut changes, mut deprecated) = (Vec::new(), Vec::new(), 0);

    for old in local {
        let parts = old.unique_parts();
        let Some(&new) = parts.iter().find_map(|part| holders.get(part)) else {
            let mut row = old.clone();
            if old.status() == Status::Registered {
                row.deprecate();
                deprecated += 1;
                changes.push(format!("removed  {} (stays, as deprecated)", parts.join(", ")));
            }
            kept.push(row);
            continue;
        };
        ensure!(
            permissions.allow_reassignment || new.unique_parts() == parts,
            "{} would become {}, and deployed devices would misread each other; \
             pass --allow-reassignment to accept that",
            parts.join(", "),
            new.unique_parts().join(", "),
        );
        added.remove(new);
        if new.status() == Status::Deprecated && old.status() != Status::Deprecated {
            deprecated += 1;
        }
        if new != old {
            changes.push(format!("changed  {} -> {}", show(old), show(new)));
        }
    }
    changes.extend(added.into_iter().map(|row| format!("added    {}", show(row))));

    let mut rows = [upstream, kept].concat();
    rows.sort();

    ensure!(
        permissions.allow_mass_deprecation || deprecated <= (local.len() / 4).max(1),
        "{deprecated} of the {} rows of {} would become deprecated, which is over a quarter; \
         is the file cut off? If not, pass --allow-mass-deprecation",
        local.len(),
        R::FILE,
    );
    Ok(Merged { rows, changes })
}

/// A file without any reference, such as one of only `Value,Path`, says nothing of ours.
fn keep_references<R: Mergeable>(local: &[R], upstream: &mut [R]) {
    if upstream.iter_mut().any(|row| !row.reference().is_empty()) {
        return;
    }
    let mut stored: HashMap<_, R> =
        local.iter().map(|row| (row.unique_parts(), row.clone())).collect();
    for row in upstream {
        if let Some(old) = stored.get_mut(&row.unique_parts()) {
            std::mem::swap(row.reference(), old.reference());
        }
    }
}

/// Puts a `'` in front of a cell that a spreadsheet would run as a formula.
pub fn keep_as_text(cell: &mut String) {
    if cell.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) {
        cell.insert(0, '\'');
    }
}

//! Which column stands where.

use csv::StringRecord;

use super::column::{Cells, Column, Shape};
use crate::error::Cause;

pub(super) struct Layout {
    /// The number of columns, with the extra ones.
    pub(super) width: usize,
    /// The fields of `Cells` that the file has, and the position of each.
    fields: StringRecord,
    positions: Vec<usize>,
    /// The position and the shape of each column that identifies a row. The key comes first.
    pub(super) shapes: Vec<(usize, Shape)>,
}

impl Layout {
    pub(super) fn new(headings: &StringRecord, columns: &[Column]) -> Result<Self, Cause> {
        let (mut fields, mut positions, mut shapes) = (StringRecord::new(), Vec::new(), Vec::new());
        for column in columns {
            let mut found = (0..headings.len()).filter(|&at| column.is_headed(&headings[at]));
            match (found.next(), found.next()) {
                (None, _) if column.is_optional => {}
                (None, _) => return Err(Cause::MissingColumn(column.names[0])),
                (Some(_), Some(_)) => return Err(Cause::RepeatedColumn(column.names[0])),
                (Some(at), None) => {
                    fields.push_field(column.field);
                    positions.push(at);
                    shapes.extend(column.shape.map(|shape| (at, shape)));
                }
            }
        }
        Ok(Self { width: headings.len(), fields, positions, shapes })
    }

    /// The cells of `record` by role. Those that it lacks are empty.
    pub(super) fn cells(&self, record: &StringRecord) -> Result<Cells, Cause> {
        // Only the known columns, because a header may have millions of extra ones.
        let mut known = StringRecord::with_capacity(record.as_slice().len(), self.fields.len());
        known.extend(self.positions.iter().map(|&at| record.get(at).unwrap_or_default()));
        known.deserialize(Some(&self.fields)).map_err(|error| Cause::Unreadable(error.to_string()))
    }

    pub(super) fn position(&self, field: &str) -> Option<usize> {
        self.fields.iter().position(|other| other == field).map(|at| self.positions[at])
    }

    /// Whether each column that identifies a row has a `cell` of its shape.
    pub(super) fn fits<'a>(&self, cell: impl Fn(usize) -> Option<&'a str>) -> bool {
        self.shapes.iter().all(|&(at, fits)| cell(at).is_some_and(fits))
    }
}

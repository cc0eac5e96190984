//! Which column stands where.

use csv::StringRecord;

use super::column::{Cells, Column, Shape};
use crate::error::Cause;

pub(super) struct Layout {
    /// The field of `Cells` at each position, or `""` for an extra column.
    pub(super) fields: Vec<&'static str>,
    /// The position and the shape of each column that identifies a row. The key comes first.
    pub(super) shapes: Vec<(usize, Shape)>,
}

impl Layout {
    pub(super) fn new(headings: &StringRecord, columns: &[Column]) -> Result<Self, Cause> {
        let (mut fields, mut shapes) = (vec![""; headings.len()], Vec::new());
        for column in columns {
            let mut positions = (0..headings.len()).filter(|&at| column.is_headed(&headings[at]));
            match (positions.next(), positions.next()) {
                (None, _) if column.is_optional => {}
                (None, _) => return Err(Cause::MissingColumn(column.names[0])),
                (Some(_), Some(_)) => return Err(Cause::RepeatedColumn(column.names[0])),
                (Some(at), None) => {
                    fields[at] = column.field;
                    shapes.extend(column.shape.map(|shape| (at, shape)));
                }
            }
        }
        Ok(Self { fields, shapes })
    }

    /// The cells of `record` by role. Those that it lacks are empty.
    pub(super) fn cells(&self, record: &StringRecord) -> Cells {
        let cell = |field| Some(record.get(self.position(field)?).unwrap_or_default().to_owned());
        let [key, meaning, reference, date] =
            ["key", "meaning", "reference", "date"].map(|field| cell(field).unwrap_or_default());
        Cells { key, meaning, reference, date, status: cell("status") }
    }

    pub(super) fn position(&self, field: &str) -> Option<usize> {
        self.fields.iter().position(|&other| other == field)
    }

    /// Whether each column that identifies a row has a `cell` of its shape.
    pub(super) fn fits<'a>(&self, cell: impl Fn(usize) -> Option<&'a str>) -> bool {
        self.shapes.iter().all(|&(at, fits)| cell(at).is_some_and(fits))
    }
}

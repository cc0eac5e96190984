//! Every line is a row, the header, or skipped for a reason. The oracle is the known rows of
//! generated files, as people and as the `csv` crate write them.

mod cases;
mod cells;
mod generated;
mod padded;
mod well_formed;

use coap_path_abbrev_registry::{AbbrevRow, Cause, RelationRow};

#[test]
fn a_generated_file_gives_its_rows_or_after_a_slip_an_error_with_a_line() {
    let refused = (0..5000).filter(|&seed| {
        let mut rng = fastrand::Rng::with_seed(seed);
        !generated::check(&mut |count| rng.usize(..count))
    });
    let refused = refused.count();
    assert!((1000..2500).contains(&refused), "{refused}");
}

#[test]
fn a_well_formed_table_is_read_whole_unless_it_meets_an_exception() {
    let mut refused = 0;
    for seed in 0..5000 {
        let mut table = well_formed::Table::new(&mut fastrand::Rng::with_seed(seed));
        let text = &table.text;
        let read = if table.has_names {
            generated::rows::<RelationRow>
        } else {
            generated::rows::<AbbrevRow>
        };
        match read(text) {
            Ok(mut rows) => {
                rows.iter_mut().for_each(|cells| drop(cells.pop()));
                rows.sort();
                table.rows.sort();
                assert_eq!(rows, table.rows, "\n{text}");
            }
            Err(error) => {
                let is_exception =
                    matches!(error.cause(), Cause::RowInQuotes | Cause::SplitNumber(_));
                assert!(table.may_be_refused && is_exception, "{error}\n{text}");
                refused += 1;
            }
        }
    }
    assert!((50..1000).contains(&refused), "{refused}");
}

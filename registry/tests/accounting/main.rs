//! Every line is a row, the header, or skipped for a reason.

mod cases;
mod generated;

#[test]
fn a_generated_file_gives_its_rows_or_after_a_slip_an_error_with_a_line() {
    let refused = (0..5000).filter(|&seed| {
        let mut rng = fastrand::Rng::with_seed(seed);
        !generated::check(&mut |count| rng.usize(..count))
    });
    let refused = refused.count();
    assert!((1000..2500).contains(&refused), "{refused}");
}

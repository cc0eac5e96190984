//! `cargo xtask firmware`.

use anyhow::Result;

use crate::bare_metal::{M0, M3, PROFILES};

pub fn run() -> Result<()> {
    for board in [M0, M3] {
        for profile in PROFILES {
            board.emulate(&board.build(profile, "selftest", "selftest")?, &[])?;
            println!("{}, {profile}: all passed", board.core);
        }
    }
    crate::avr::run()
}

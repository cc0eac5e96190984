//! `cargo xtask firmware`.

use anyhow::Result;

use crate::bare_metal::{BOARDS, LEVELS, firmware};
use crate::command::Run;

pub fn run() -> Result<()> {
    for level in LEVELS {
        firmware(&BOARDS, level, "selftest", "selftest")?.run()?;
        for board in BOARDS {
            board.emulate(&board.image("selftest"), &[])?;
            println!("{} at {level}: all passed", board.core);
        }
    }
    crate::avr::run()
}

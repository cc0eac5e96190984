//! What `docs/iana.md` tells a maintainer to do on the day that IANA acts, done on a copy.

// xtask is a program, so its way to build firmware cannot be imported.
#[allow(dead_code, reason = "xtask uses the rest")]
#[path = "../../src/bare_metal.rs"]
mod bare_metal;
#[allow(dead_code, reason = "xtask uses the rest")]
#[path = "../../src/command.rs"]
mod command;
#[path = "../support/mod.rs"]
mod support;

mod another_number;
mod new_rows;
mod workspace;

//! Runs the coap-rs adapter over DTLS, whose many packages the workspace's tests do without.

use std::path::Path;

use anyhow::Result;

use super::{Program, run_quietly};
use crate::command::root;

pub fn check(scratch: &Path) -> Result<()> {
    let program = Program::new(scratch, "dtls")?;
    program.depend_on(&format!(
        "coap-path-abbrev = {{ path = {:?}, features = ['coap'] }}\n\
         coap = '0.29'\ncoap-lite = '0.13'\ntokio = '1'\nwebrtc-dtls = '0.8'\nwebrtc-util = '0.8'",
        root()
    ))?;
    run_quietly(&mut program.cargo("run", &root().join("Cargo.lock"))?)
}

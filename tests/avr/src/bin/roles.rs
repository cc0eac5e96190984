//! The self-test that Cortex-M runs too.

#![cfg_attr(target_arch = "avr", no_std, no_main, feature(asm_experimental_arch))]

#[cfg_attr(target_arch = "avr", path = "../atmega.rs")]
#[cfg_attr(not(target_arch = "avr"), path = "../host.rs")]
mod machine;
#[path = "../../../support/selftest.rs"]
mod selftest;

#[cfg(not(target_arch = "avr"))]
use machine::main;
use selftest::run;

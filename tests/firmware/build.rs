fn main() {
    println!("cargo::rustc-link-search={}", env!("CARGO_MANIFEST_DIR"));
    println!("cargo::rustc-link-arg=-Tlink.x");
    // It runs on the LM3S6965 only, and needs its 64 KiB of RAM.
    println!("cargo::rustc-link-arg-bin=coapcore_cost=--defsym=_stack_start=0x20010000");
    println!("cargo::rerun-if-changed=memory.x");
}

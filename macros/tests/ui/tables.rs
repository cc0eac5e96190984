use coap_path_abbrev::table;

fn main() {
    let _ = table!["/.well-known/cor"];
    let _ = table![2 => "/mine"];
    let _ = table![9000 => "/.well-known/core"];
    let _ = table![128 => "/mine"];
    let _ = table![4294967296 => "/mine"];
    let _ = table![9000 => "mine"];
    let _ = table![9000 => "/a", 9000 => "/b"];
    let _ = table![9000 => "/a", 9001 => "/%61"];
    let _ = table![registry];
}

//! Compiles the C++ classes and their bridge, when the feature `cpp` asks for them.

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "cpp")]
    {
        let mut sources = Vec::new();
        for entry in std::fs::read_dir("src/ffi/cpp")? {
            sources.push(entry?.path());
        }
        sources.retain(|path| path.extension().is_some_and(|extension| extension == "cpp"));
        sources.sort();
        let bridges = ["src/ffi/bridge/mod.rs", "src/ffi/bridge/variant/mod.rs"];
        cxx_build::bridges(bridges)
            .files(sources)
            .includes(["include", "src/ffi/cpp"])
            .std("c++14")
            .flag_if_supported("-fno-semantic-interposition")
            .compile("dioid_cpp");
        for path in ["include", "src/ffi/cpp"].into_iter().chain(bridges) {
            println!("cargo::rerun-if-changed={path}");
        }
    }
    Ok(())
}

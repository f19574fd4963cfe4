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
        cxx_build::bridge("src/ffi/bridge/mod.rs")
            .files(sources)
            .includes(["include", "src/ffi/cpp"])
            .std("c++14")
            .flag_if_supported("-fno-semantic-interposition")
            .compile("dioid_cpp");
        for path in ["include", "src/ffi/cpp", "src/ffi/bridge/mod.rs"] {
            println!("cargo::rerun-if-changed={path}");
        }
    }
    Ok(())
}

//! Generates the C++ side of the bridge. With the feature `cpp` it also compiles that and the classes.

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "cpp-bridge")]
    {
        let bridges = ["src/ffi/bridge/mod.rs", "src/ffi/bridge/variant/mod.rs"];
        bridges.iter().for_each(|path| println!("cargo::rerun-if-changed={path}"));
        // This also leaves the generated files in target/cxxbridge, where CMake finds them.
        let mut build = cxx_build::bridges(bridges);
        if cfg!(feature = "cpp") {
            let mut sources = Vec::new();
            for entry in std::fs::read_dir("src/ffi/cpp")? {
                sources.push(entry?.path());
            }
            sources.retain(|path| path.extension().is_some_and(|extension| extension == "cpp"));
            sources.sort();
            let folders = ["include", "src/ffi/cpp"];
            folders.iter().for_each(|path| println!("cargo::rerun-if-changed={path}"));
            // Without /EHsc, an exception would run no destructor.
            let is_msvc = build.get_compiler().is_like_msvc();
            build
                .files(sources)
                .includes(folders)
                .define("DIOID_INSIDE_LIBRARY", None)
                .std("c++14")
                .flag_if_supported(if is_msvc { "/EHsc" } else { "-fno-semantic-interposition" })
                .compile("dioid_cpp");
        }
    }
    Ok(())
}

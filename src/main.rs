fn main() -> std::process::ExitCode {
    rnr::cli::main()
}

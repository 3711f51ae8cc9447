//! Starts Seigo's language server in Zed, and passes the writer's settings on to it.

use zed_extension_api::{
    register_extension, serde_json, settings::LspSettings, Command, Extension, LanguageServerId,
    Result, Worktree,
};

const NO_SERVER: &str =
    "seigo-ls が見つかりません。PATH に加えるか、設定の lsp.seigo.binary.path に場所を書いてください。\n\
     seigo-ls was not found. Put it on PATH, or set lsp.seigo.binary.path.";

struct Seigo;

impl Extension for Seigo {
    fn new() -> Self {
        Seigo
    }

    /// Zed calls this only if `lsp.seigo.binary.path` is not set.
    fn language_server_command(
        &mut self,
        _: &LanguageServerId,
        worktree: &Worktree,
    ) -> Result<Command> {
        let program = worktree.which("seigo-ls").ok_or(NO_SERVER)?;
        Ok(Command::new(program))
    }

    /// The server asks for the section `seigo`.
    fn language_server_workspace_configuration(
        &mut self,
        id: &LanguageServerId,
        worktree: &Worktree,
    ) -> Result<Option<serde_json::Value>> {
        let settings = LspSettings::for_worktree(id.as_ref(), worktree)?.settings;
        Ok(Some(serde_json::json!({ "seigo": settings })))
    }
}

register_extension!(Seigo);

"""All that VS Code asks after an edit."""

from lsprotocol import types as lsp

_AT_THE_CURSOR = (
    *(lsp.TEXT_DOCUMENT_COMPLETION, lsp.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT),
    *(lsp.TEXT_DOCUMENT_SIGNATURE_HELP, "cedille/goal"),
)


class Screen:
    """One document in an `Editor`. After the first time, its tokens are rebuilt from deltas."""

    def __init__(self, editor, name="main"):
        self.editor, self.name = editor, name
        self.result_id, self.data, self.deltas = None, [], []

    async def tokens(self):
        document = self.editor.document(self.name)
        if self.result_id is None:
            answer = await self.editor.request(lsp.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL, text_document=document)
            self.data = list(answer.data)
        else:
            method = lsp.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL_DELTA
            answer = await self.editor.request(
                method, text_document=document, previous_result_id=self.result_id
            )
            self.deltas.append(answer.edits)
            for edit in sorted(answer.edits, key=lambda edit: -edit.start):
                self.data[edit.start : edit.start + edit.delete_count] = edit.data
        self.result_id = answer.result_id
        return self.data.copy()

    async def ask_everything(self, offset):
        editor, name = self.editor, self.name
        editor.cursor = name, offset, offset
        document = {"text_document": editor.document()}
        questions = {
            lsp.TEXT_DOCUMENT_DOCUMENT_SYMBOL: document,
            lsp.TEXT_DOCUMENT_FOLDING_RANGE: document,
            lsp.TEXT_DOCUMENT_INLAY_HINT: {
                **document,
                "range": editor.range(0, len(editor.texts[name]), name),
            },
            lsp.TEXT_DOCUMENT_CODE_ACTION: {**editor.selection, "context": lsp.CodeActionContext([])},
            **dict.fromkeys(_AT_THE_CURSOR, editor.at),
        }
        answers = {method: await editor.request(method, **fields) for method, fields in questions.items()}
        for action in answers[lsp.TEXT_DOCUMENT_CODE_ACTION] or ():
            for change in (action.edit and action.edit.document_changes) or ():
                change.text_document.version = None  # so that the answers of two editors can be compared
        return {"tokens": await self.tokens(), **answers}

# Completion of posetdb for bash: source <(posetdb completion bash)
_posetdb() {
    local line word=${COMP_WORDS[COMP_CWORD]#[\"\']}
    COMPREPLY=()
    while IFS= read -r line; do
        COMPREPLY+=("$line")
    done < <(posetdb __complete "${COMP_WORDS[@]:1:COMP_CWORD-1}" "$word" 2>/dev/null)
}
complete -o default -F _posetdb posetdb

#compdef posetdb
# Completion of posetdb for zsh: source <(posetdb completion zsh)
_posetdb() {
    local -a found
    found=(${(f)"$(posetdb __complete "${(@Q)words[2,CURRENT-1]}" "$PREFIX" 2>/dev/null)"})
    if (( $#found )); then
        compadd -a found
    else
        _files
    fi
}
if [[ $funcstack[1] == _posetdb ]]; then
    _posetdb
else
    compdef _posetdb posetdb
fi

//go:build unix

package main

func (b *bench) serving() {}

package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"strconv"
)

type Config struct {
	Address string
	Port    string
}

var ErrNoAddress = errors.New("no address")

func (c Config) validate() error {
	if c.Address == "" {
		return ErrNoAddress
	}
	if _, err := strconv.Atoi(c.Port); err != nil {
		return fmt.Errorf("bad port %q: %w", c.Port, err)
	}
	return nil
}

func load(path string) (Config, error) {
	var c Config
	data, err := os.ReadFile(path)
	if err != nil {
		return c, err
	}
	if err := json.Unmarshal(data, &c); err != nil {
		return c, fmt.Errorf("decode %s: %w", path, err)
	}
	if err := c.validate(); err != nil {
		return c, fmt.Errorf("load %s: %w", path, err)
	}
	return c, nil
}

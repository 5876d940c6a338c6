// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

contract Sample {
    /* 	é😀😀 */ address public owner = tx.origin;
    /* 	é😀😀 */ string public name = 'single';
}

*** Settings ***
Documentation    A sample.


*** Test Cases ***
Greet
    Log	é😀😀    ${name}=  

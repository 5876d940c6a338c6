<?php

echo $missing;

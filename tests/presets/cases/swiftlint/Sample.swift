let size = value as! Int
